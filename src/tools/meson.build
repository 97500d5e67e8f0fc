core_sources += files(
  'commands.c',
  'contour-tool.c',
  'design-tools.c',
  'diametral-tools.c',
  'hints.c',
  'loop-tool.c',
  'process-tools.c',
  'scheme-places.c',
  'sketch-tools.c',
  'toolbox.c',
  'vertex-tool.c',
)
