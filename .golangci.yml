version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - misspell
    - nolintlint
    - revive
    - unconvert
    - unparam
  settings:
    misspell:
      locale: US
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
