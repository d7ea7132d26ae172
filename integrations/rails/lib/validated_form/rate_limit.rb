# frozen_string_literal: true

require "active_support/cache"
require "digest"
require_relative "current"
require_relative "replies"

module ValidatedForm
  # Gives checks a limit of their own, since the app's own counters forget them.
  class RateLimit
    WINDOW = 60

    def initialize(app, config)
      @app = app
      @config = config
      # It counts too, in case the app's cache is down or keeps nothing.
      @memory = ActiveSupport::Cache::MemoryStore.new(size: 1.megabyte)
    end

    def call(env)
      limit = @config.checks_per_minute
      return @app.call(env) unless limit && ValidatedForm.check?(env)

      window, elapsed = Time.now.to_i.divmod(WINDOW)
      return @app.call(env) if count(env, window) <= limit

      Replies.refusal(429, "Too many checks", "A client may send #{limit} checks a minute.",
                      "retry-after" => (WINDOW - elapsed).to_s)
    end

    private

    def count(env, window)
      client = @config.client.call(ActionDispatch::Request.new(env))
      key = "validated_form:#{window}:#{Digest::SHA256.hexdigest(client.to_s)}"
      Current.outside_check { [@memory, Rails.cache].map { |store| count_in(store, key) }.max }
    end

    # Some stores don't increment what isn't there yet.
    def count_in(store, key)
      count = store.increment(key, 1, expires_in: WINDOW)
      store.write(key, 1, expires_in: WINDOW, raw: true) unless count
      count || 1
    rescue StandardError => e
      Rails.logger&.warn("validated_form could not count a check in the cache: #{e.message}")
      0
    end
  end
end
