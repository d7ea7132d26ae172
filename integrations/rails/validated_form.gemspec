# frozen_string_literal: true

require_relative "lib/validated_form/version"

Gem::Specification.new do |spec|
  spec.name = "validated_form"
  spec.version = ValidatedForm::VERSION
  spec.summary = "Shows a Rails model's validation errors beside each field as a person types"
  spec.authors = ["The validated-form authors"]
  spec.licenses = %w[MIT BSD-3-Clause]
  spec.required_ruby_version = ">= 3.0"
  spec.metadata["rubygems_mfa_required"] = "true"
  spec.add_dependency "railties", ">= 6.1", "< 9"

  scripts = Dir.glob("assets/*", base: __dir__)
  raise "The scripts are missing. Run `npm ci` at the top of the repository first." if scripts.empty?

  spec.files = Dir.glob("lib/**/*.rb", base: __dir__) + scripts + %w[LICENSE.txt README.md]
end
