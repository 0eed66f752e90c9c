version: "2"
linters:
  default: standard
  enable:
    - errorlint
    - exhaustive
    - misspell
    - nolintlint
    - unconvert
  exclusions:
    presets:
      - std-error-handling
    rules:
      # Only a switch on a layout must list every case, so that a new layout cannot be overlooked.
      - linters: [exhaustive]
        text: 'of type ([^s]|s[^t]|store\.[^L])'
