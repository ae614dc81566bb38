apiVersion: 1
providers:
  - name: graphkin
    type: file
    options:
      path: /etc/grafana/dashboards
