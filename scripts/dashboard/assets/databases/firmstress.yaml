# `make dashboard` opens OUT in place of this path. For a Superset of your own, write the path here.
database_name: firmstress
sqlalchemy_uri: duckdb:////path/to/out/warehouse.duckdb?access_mode=read_only
expose_in_sqllab: true
allow_dml: false
allow_ctas: false
allow_cvas: false
allow_file_upload: false
cache_timeout: -1
extra:
  engine_params:
    connect_args:
      config:
        enable_external_access: false
uuid: a7d32fd3-ec2a-5704-88f8-f09067a6fe78
version: 1.0.0
