# The quick checks. They use the tools that scripts/lint installs, and need no network.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: .venv/bin/ruff check --force-exclude
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: .venv/bin/ruff format --check --force-exclude
        language: system
        types: [python]
      - id: complexity
        name: complexity
        entry: .venv/bin/python scripts/check_complexity.py
        language: system
        types: [python]
        exclude: ^tests/|^benchmarks/|/migrations/
      - id: djlint
        name: djLint
        entry: .venv/bin/djlint --lint
        language: system
        files: ^templates/.*\.html$
        require_serial: true
      - id: eslint
        name: ESLint
        entry: node_modules/.bin/eslint --max-warnings 0
        language: system
        files: ^static/.*\.js$
        require_serial: true
