# A server with Prometheus and Grafana, reachable from this machine only.
# Run ./make-secrets.sh first.
name: graphkin

services:
  graphkin:
    build: ..
    image: graphkin
    environment:
      GRAPHKIN_SERVER_DATA_DIR: /data
      GRAPHKIN_SERVER_WRITE_TOKEN_FILE: /run/secrets/write-token
      GRAPHKIN_SERVER_READ_TOKEN_FILE: /run/secrets/read-token
    secrets: [write-token, read-token]
    volumes:
      - graphkin:/data
    ports:
      - "127.0.0.1:7470:7470"
      - "127.0.0.1:7471:7471"
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    restart: unless-stopped
    stop_grace_period: 15s  # More than --grace-seconds.

  prometheus:
    image: prom/prometheus:v3.5.0
    secrets: [read-token]
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    ports:
      - "127.0.0.1:9090:9090"
    restart: unless-stopped

  grafana:
    image: grafana/grafana:12.1.0
    environment:
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/grafana-password
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/graphkin.json
    secrets: [grafana-password]
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    ports:
      - "127.0.0.1:3000:3000"
    restart: unless-stopped

secrets:
  write-token:
    file: secrets/write-token
  read-token:
    file: secrets/read-token
  grafana-password:
    file: secrets/grafana-password

volumes:
  graphkin:
  prometheus:
  grafana:
