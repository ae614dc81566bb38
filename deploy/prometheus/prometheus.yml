global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  # The alerts and the dashboard go by this name.
  - job_name: graphkin
    authorization:
      credentials_file: /run/secrets/read-token
    static_configs:
      - targets: ["graphkin:7471"]
