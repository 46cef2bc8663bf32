case_insensitive: true
tokens:
  NAME: ['[A-Za-z_][A-Za-z0-9_]*', '"[^"]+"']
  NUMBER: '[0-9]+(\.[0-9]+)?'
  STRING: "'([^']|'')*'"
  NE: '<>|!='
skip: ['\s+', '--.*']
