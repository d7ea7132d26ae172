# frozen_string_literal: true

require "active_support/cache"

module ValidatedForm
  # Drops what a check writes to any cache store, so that it spends nothing of the real submit's rate limit.
  module CacheWrites
    def self.install
      Rails.cache.singleton_class.prepend(self)
      Rack::Attack::Cache.prepend(RackAttack) if defined?(Rack::Attack::Cache)
    end

    %i[write write_multi delete delete_multi delete_matched clear].each do |name|
      define_method(name) { |*args, &block| Sandbox.active? || super(*args, &block) }
      ruby2_keywords(name)
    end

    # A counter answers as if it had counted, so a client that has spent its allowance is still refused.
    { increment: 1, decrement: -1 }.each do |name, sign|
      define_method(name) do |key, amount = 1, *rest|
        next super(key, amount, *rest) unless Sandbox.active?

        options = rest.last.to_h.slice(:namespace)
        read(key, { raw: true, **options }).to_i + (sign * amount)
      end
      ruby2_keywords(name)
    end

    # Each kind of store has counters of its own, so each instance is covered as it is made.
    module NewStores
      def initialize(...)
        singleton_class.prepend(CacheWrites)
        super
      end
    end

    # Rack::Attack may be given a bare Redis or Memcached client.
    module RackAttack
      def write(...) = Sandbox.active? || super

      private

      def do_count(key, *) = Sandbox.active? && !cache_store? ? store.read(key).to_i + 1 : super

      def cache_store? = store.is_a?(ActiveSupport::Cache::Store)
    end

    ActiveSupport::Cache::Store.prepend(NewStores)
  end
end
