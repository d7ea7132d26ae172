# frozen_string_literal: true

require_relative "../wrapper"
require_relative "sqlite_copy"

module ValidatedForm
  # Undoes what a check writes to the database. A connection joins at its first use, so an unused one isn't touched.
  class Rollback
    # Rails 7.2 renamed the method.
    LEASE = Wrapper.new(:lease_connection, :connection) { |call| call.original.tap { |each| current&.join(each) } }

    # These two keep a connection with the check until its transaction is rolled back.
    BORROW = Wrapper.new(:with_connection) do |call|
      lease(call.receiver) if current
      call.original
    end
    RELEASE = Wrapper.new(:release_connection) { |call| current&.holds?(call.receiver) ? false : call.original }

    # The app's outermost transaction becomes a savepoint, so that it can still fail alone. That has no isolation level.
    TRANSACTION = Wrapper.new(:transaction) do |call|
      options = call.options.except(:isolation)
      options[:requires_new] = true if current&.outside_app_transaction?(call.receiver)
      call.original_with(**options)
    end
    DEFAULT_ISOLATION = Wrapper.new(:with_pool_transaction_isolation_level) { |call| call.block.call }

    def self.install
      return unless defined?(ActiveRecord::Base)

      DEFAULT_ISOLATION.install(ActiveRecord::Base.singleton_class)
      TRANSACTION.install(ActiveRecord::ConnectionAdapters::AbstractAdapter)
      [LEASE, BORROW, RELEASE, DEFAULT_ISOLATION].each do |wrapper|
        wrapper.install(ActiveRecord::ConnectionAdapters::ConnectionPool)
      end
    end

    def self.current = Current.check&.rollback

    def self.around(&block) = current ? yield : new.run(&block)

    def self.lease(pool) = pool.respond_to?(:lease_connection) ? pool.lease_connection : pool.connection

    def initialize
      @depths = {}.compare_by_identity
      @copies = []
    end

    # Not `transaction do`, which commits when it is left by `throw`, as Devise leaves it.
    def run
      Current.with(:rollback, self) do
        pools.select(&:active_connection?).each { |pool| Rollback.lease(pool) }
        yield
      ensure
        @depths.each { |connection, depth| connection.rollback_transaction while connection.open_transactions > depth }
      end
    ensure
      @copies.each(&:discard)
    end

    # Nothing can join the outer transaction, and the inner one keeps `after_commit` from running.
    def join(connection)
      return if @depths.key?(connection)

      @copies << SqliteCopy.new(connection) if SqliteCopy.suits?(connection)
      @depths[connection] = connection.open_transactions
      connection.begin_transaction(joinable: false)
      connection.begin_transaction
    end

    def outside_app_transaction?(connection) = @depths[connection] == connection.open_transactions - 2

    def holds?(pool) = @depths.keys.any? { |connection| connection.pool.equal?(pool) }

    private

    def pools
      return [] unless defined?(ActiveRecord::Base)

      ActiveRecord::Base.connection_handler.connection_pool_list(ActiveRecord::Base.current_role)
    end
  end
end
