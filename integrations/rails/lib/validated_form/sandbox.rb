# frozen_string_literal: true

require_relative "current"
require_relative "route_guard"
require_relative "sandbox/associations"
require_relative "sandbox/cache_writes"
require_relative "sandbox/outgoing"
require_relative "sandbox/passwords"
require_relative "sandbox/streaming"
require_relative "undo"

module ValidatedForm
  # Keeps a check from leaving a trace. No method is wrapped until the first check comes.
  module Sandbox
    PARTS = [RouteGuard, Associations, CacheWrites, Outgoing, Passwords, Streaming, Undo].freeze

    def self.run(&block)
      # Each time, because an app may load a library late, or reload its classes.
      Current.outside_check { PARTS.each(&:install) }
      Current.check ? yield : Current.in_check(&block)
    end
  end
end
