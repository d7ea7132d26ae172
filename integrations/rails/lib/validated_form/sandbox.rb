# frozen_string_literal: true

module ValidatedForm
  # Says whether this request is a check. The cache, jobs, mail and password comparisons ask.
  module Sandbox
    def self.active? = Thread.current[:validated_form_sandbox] || false

    def self.run(&block) = with(:validated_form_sandbox, true, &block)

    def self.outside(&block) = with(:validated_form_sandbox, false, &block)

    # Sets a variable of this fiber while the block runs.
    def self.with(name, value)
      before = Thread.current[name]
      Thread.current[name] = value
      yield
    ensure
      Thread.current[name] = before
    end
  end
end
