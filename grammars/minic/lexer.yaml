tokens:
  NAME: '[A-Za-z_][A-Za-z0-9_]*'
  NUMBER: '[0-9]+|0[xX][0-9a-fA-F]+'
  CHARACTER: "'([^'\\\\\\n]|\\\\.)'"
  STRING: '"([^"\\\n]|\\.)*"'
skip:
  - '\s+'
  - '//.*'
  - '(?s)/\*.*?\*/'
