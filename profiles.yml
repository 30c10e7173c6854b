firmstress:
  target: warehouse
  outputs:
    warehouse:
      type: duckdb
      path: "{{ env_var('FIRMSTRESS_WAREHOUSE', 'warehouse.duckdb') }}"
      schema: staging
      # DuckDB and the fitters spend the thread budget inside a model. `firmstress run` overlaps two.
      threads: 1
      # For the default models of a user's own project.
      module_paths: [.]
      settings:
        # Packing ratios and text would make the file a twentieth smaller, but slow every write and read.
        # Among the options below, DuckDB would ignore this.
        disabled_compression_methods: alprd,fsst
      config_options:
        # BI drivers embed DuckDB 1.x, which cannot open the newer storage format.
        storage_compatibility_version: v1.0.0
        autoinstall_known_extensions: false
        # Or the memory that a query freed stays with DuckDB while the fitters need it.
        allocator_background_threads: true
        block_allocator_memory: "{{ env_var('FIRMSTRESS_KEPT_MEMORY', '0MB') }}"
        fsync_mode: "{{ env_var('FIRMSTRESS_FSYNC', 'standard') }}"
        memory_limit: "{{ env_var('FIRMSTRESS_MEMORY_LIMIT', '20%') }}"
        threads: "{{ env_var('FIRMSTRESS_THREADS', '2') }}"
