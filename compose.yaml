# A lab server. Put the settings in a file .env beside this one; docs/deployment.md lists them.
services:
  hullforce:
    build:
      context: .
      args:
        # So that HULLFORCE_SCHEDULER works whenever it is set.
        EXTRAS: "[dask]"
    ports:
      - "${HULLFORCE_PUBLISH:-127.0.0.1:8000}:8000"
    environment:
      HULLFORCE_TOKEN: ${HULLFORCE_TOKEN:-}
      HULLFORCE_ROOT_PATH: ${HULLFORCE_ROOT_PATH:-}
      HULLFORCE_WORKERS: ${HULLFORCE_WORKERS:-2}
      HULLFORCE_QUEUE: ${HULLFORCE_QUEUE:-}
      HULLFORCE_TIME_LIMIT: ${HULLFORCE_TIME_LIMIT:-}
      HULLFORCE_MAX_SWEEP_CASES: ${HULLFORCE_MAX_SWEEP_CASES:-}
      HULLFORCE_SCHEDULER: ${HULLFORCE_SCHEDULER:-}
      HULLFORCE_SAMPLES: ${HULLFORCE_SAMPLES:-}
    # 1 GB for each worker, and 1 GB for the server and /tmp.
    mem_limit: ${HULLFORCE_MEMORY:-3g}
    init: true
    read_only: true
    tmpfs:
      - /tmp
    cap_drop:
      - ALL
    security_opt:
      - no-new-privileges:true
    restart: unless-stopped
    # Longer than the time limit, so that running requests can finish.
    stop_grace_period: 310s
