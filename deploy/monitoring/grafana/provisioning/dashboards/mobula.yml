apiVersion: 1
providers:
  - name: Mobula
    type: file
    options:
      path: /etc/grafana/dashboards
