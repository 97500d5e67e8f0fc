core_sources += files(
  'base.c',
  'code-page.c',
  'file-write.c',
  'json-read.c',
  'json-write.c',
  'language.c',
  'platform.c',
  'program-files.c',
  'sets.c',
  'text-file.c',
)
