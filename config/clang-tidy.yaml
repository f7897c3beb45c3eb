# What is switched off follows from standing in for the C library: its names, its parameters' order and names, and its
# lack of the functions of C11's Annex K.
Checks: >
  bugprone-*, cert-*, clang-analyzer-*, misc-*, performance-*, portability-*,
  readability-braces-around-statements, readability-function-size, readability-misleading-indentation,
  -bugprone-reserved-identifier, -cert-dcl37-c, -cert-dcl51-cpp, -bugprone-easily-swappable-parameters,
  -clang-analyzer-security.insecureAPI.DeprecatedOrUnsafeBufferHandling
WarningsAsErrors: '*'
HeaderFilterRegex: clock\.h
