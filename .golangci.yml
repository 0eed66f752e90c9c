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
      # Where the message lacks the type, a layout is known by its package.
      - linters: [exhaustive]
        path-except: ^internal/value/store/
        text: 'expression switch: ([^s]|s[^t])'
