project(
  'dimchain',
  'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized'],
)

gnome = import('gnome')
i18n = import('i18n')
cc = meson.get_compiler('c')
# Debian's modules for the tests are its own interpreter's, which need not be first on the path.
python = find_program('/usr/bin/python3', 'python3')

# Its one place is the manifest, which has to be read with no help from this file.
app_id = run_command(
  python,
  '-c', 'import json, sys; print(json.load(open(sys.argv[1]))["id"])',
  files('flatpak/dimchain.json'),
  check: true,
).stdout().strip()

core_deps = [
  dependency('gio-2.0', version: '>= 2.74', include_type: 'system'),
  dependency('json-glib-1.0', version: '>= 1.6', include_type: 'system'),
  dependency('sqlite3', version: '>= 3.36', include_type: 'system'),
  dependency('libzip', version: '>= 1.7', include_type: 'system'),
  dependency('pangocairo', version: '>= 1.50', include_type: 'system'),
  dependency('cairo-pdf', version: '>= 1.16', include_type: 'system'),
  dependency('cairo-png', include_type: 'system'),
  cc.find_library('xlsxwriter', has_headers: ['xlsxwriter.h']),
  cc.find_library('glpk', has_headers: ['glpk.h']),
  cc.find_library('m'),
]

config = configuration_data()
config.set_quoted('DC_APP_ID', app_id)
config.set_quoted('DC_VERSION', meson.project_version())
config.set_quoted('DC_LOCALEDIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('GETTEXT_PACKAGE', meson.project_name())
configure_file(output: 'config.h', configuration: config)

# Newer API is refused, and what later versions deprecate stays quiet, so one source builds on both.
add_project_arguments(
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  language: 'c',
)

subdir('data')
subdir('po')
if get_option('window')
  subdir('ui')
endif
subdir('src')
if get_option('tests')
  subdir('tests')
endif

doc_dir = get_option('datadir') / 'doc' / meson.project_name()
install_data('README.md', 'COPYING', install_dir: doc_dir)
install_subdir('docs', install_dir: doc_dir)
install_data('data/tables/README.md', install_dir: doc_dir / 'data/tables')
gnome.post_install(
  glib_compile_schemas: get_option('window'),
  update_mime_database: get_option('window') and find_program('update-mime-database', required: false).found(),
  update_desktop_database: get_option('window') and find_program('update-desktop-database', required: false).found(),
)
