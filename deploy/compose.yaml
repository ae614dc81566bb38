# One server, reachable from this machine only: it has no authentication.
services:
  graphkin:
    build: ..
    ports:
      - "127.0.0.1:7470:7470"
      - "127.0.0.1:7471:7471"
    read_only: true
    restart: unless-stopped
    stop_grace_period: 15s
