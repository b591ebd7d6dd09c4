# Scrapes every instance that a binder knows of. See docs/metrics.md.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml]

scrape_configs:
  - job_name: mobula
    # One entry for each binder. SRV records would not do: a dead instance leaves DNS, and
    # Prometheus would then forget it instead of reporting it down.
    http_sd_configs:
      - url: http://binder:8053/v1/targets
        refresh_interval: 15s
