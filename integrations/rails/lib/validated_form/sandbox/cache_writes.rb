# frozen_string_literal: true

require "active_support/cache"
require_relative "../wrapper"

module ValidatedForm
  # Drops what a check writes to any cache store, so that it spends nothing of the real submit's rate limit.
  module CacheWrites
    WRITES = Wrapper.new(:write, :write_multi, :delete, :delete_multi, :delete_matched, :clear) { true }

    # A counter answers as if it had counted, so a client that has spent its allowance is still refused.
    COUNTERS = Wrapper.new(:increment, :decrement) do |call|
      key, amount = call.args.grep_v(Hash)
      count = call.receiver.read(key, raw: true, **call.options.slice(:namespace)).to_i
      call.name == :increment ? count + (amount || 1) : count - (amount || 1)
    end

    # Rack::Attack may be given a bare Redis or Memcached client.
    THROTTLES = Wrapper.new(:do_count) do |call|
      store = call.receiver.store
      store.is_a?(ActiveSupport::Cache::Store) ? call.original : store.read(call.args.first).to_i + 1
    end

    def self.install
      [WRITES, COUNTERS].each do |wrapper|
        wrapper.install_with_subclasses(ActiveSupport::Cache::Store)
        wrapper.install(Rails.cache.class) if Rails.cache
      end
      [WRITES, THROTTLES].each { |wrapper| wrapper.install(Rack::Attack::Cache) } if defined?(Rack::Attack::Cache)
    end
  end
end
