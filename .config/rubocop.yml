AllCops:
  TargetRubyVersion: 3.0
  NewCops: enable
  SuggestExtensions: false

# As Rails writes them.
Style/StringLiterals:
  EnforcedStyle: double_quotes
Style/StringLiteralsInInterpolation:
  EnforcedStyle: double_quotes

# The rest is asked of the gem alone, not of examples and tests.
Style/FrozenStringLiteralComment:
  Include: ['../integrations/**/*', 'integrations/**/*']
Style/Documentation:
  Include: ['../integrations/**/*', 'integrations/**/*']

# RuboCop 1.39 crashes on the keyword's use with a proc.
Lint/UselessRuby2Keywords:
  Enabled: false

Metrics/AbcSize:
  Max: 30
Metrics/CyclomaticComplexity:
  Max: 10
Metrics/PerceivedComplexity:
  Max: 10
Metrics/MethodLength:
  Max: 15
