# Two read-only servers that start from graphkin.backup in this folder, behind
# haproxy. Run ../make-secrets.sh first.
name: graphkin-replicas

services:
  replica-1: &replica
    build: ../..
    # With no data folder, each start reads the backup anew. With no write
    # token, the replicas cannot come to differ.
    environment:
      GRAPHKIN_SERVER_RESTORE: /graphkin.backup
      GRAPHKIN_SERVER_READ_TOKEN_FILE: /run/secrets/read-token
    secrets: [read-token]
    volumes:
      - type: bind
        source: graphkin.backup
        target: /graphkin.backup
        read_only: true
        bind:
          create_host_path: false
    read_only: true
    cap_drop: [ALL]
    restart: unless-stopped
    stop_grace_period: 15s  # More than --grace-seconds.

  replica-2: *replica

  haproxy:
    image: haproxy:2.8
    volumes:
      - ./haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro
    ports:
      - "127.0.0.1:7480:7480"
    restart: unless-stopped

secrets:
  read-token:
    file: ../secrets/read-token
