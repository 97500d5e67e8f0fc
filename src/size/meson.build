core_sources += files(
  'length.c',
  'notation-ambiguity.c',
  'notation-callout.c',
  'notation-tokens.c',
  'notation.c',
  'size.c',
)
