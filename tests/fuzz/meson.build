checks = static_library('fuzz-checks', ['checks.c', 'libfuzzer.c', 'mutate.c'], dependencies: core_dep)
seeds = {'plan': [meson.project_source_root() / 'data/examples'], 'size': [], 'csv': [], 'xlsx': []}

foreach name, folders : seeds
  folders += meson.current_source_dir() / 'inputs' / name
  target = 'fuzz-@0@.c'.format(name)
  test(
    'replay-' + name,
    executable('replay-' + name, target, 'replay.c', link_with: checks, dependencies: core_dep),
    args: folders,
    suite: 'fuzz',
    protocol: 'tap',
    env: test_env,
    timeout: 900,
  )
  if cc.get_id() == 'clang' and get_option('b_sanitize') != 'none'
    executable(
      'fuzz-' + name,
      target,
      link_with: checks,
      link_args: ['-fsanitize=fuzzer', '-Wl,--undefined=LLVMFuzzerCustomMutator'],
      dependencies: core_dep,
    )
  endif
endforeach
