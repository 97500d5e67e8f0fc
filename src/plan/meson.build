core_sources += files(
  'coat-design.c',
  'fields.c',
  'plan-file.c',
  'plan.c',
  'read-common.c',
  'read-free-chains.c',
  'read-part.c',
  'read-process.c',
  'table-rows.c',
)
