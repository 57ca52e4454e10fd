"""The entry of a section or a body of revolution: the parts of the studies that follow one."""
