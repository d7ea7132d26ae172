# frozen_string_literal: true

require_relative "../wrapper"

module ValidatedForm
  class Undo
    # Rolls back what a check writes. A connection joins at its first use, so an unused one isn't touched. SQLite has
    # one lock for the whole file, so it joins only at its first write.
    class Rollback
      NO_WRITE = %r{\A(?:\s|\(|/\*.*?\*/)*(?:(?:SELECT|COMMIT|ROLLBACK|RELEASE)\b|PRAGMA [^=]*\z)}im

      # Rails 7.2 renamed the method.
      LEASE = Wrapper.new(:lease_connection, :connection) { |call| call.original.tap { |each| current&.use(each) } }

      # These two keep a connection with the check until its transaction is rolled back.
      BORROW = Wrapper.new(:with_connection) do |call|
        lease(call.receiver) if current
        call.original
      end
      RELEASE = Wrapper.new(:release_connection) { |call| current&.holds?(call.receiver) ? false : call.original }

      # Every statement is logged just before it runs.
      SQLITE_WRITE = Wrapper.new(:log, :raw_connection, :begin_transaction) do |call|
        is_read = call.name == :log && NO_WRITE.match?(call.args.first.to_s.scrub)
        call.receiver.materialize_transactions if !is_read && current&.join(call.receiver)
        call.original
      end

      # The app's next transaction becomes a savepoint, so that it can still fail alone. That has no isolation level.
      TRANSACTION = Wrapper.new(:transaction) do |call|
        next call.original unless current

        current.join(call.receiver)
        options = call.options.except(:isolation)
        options[:requires_new] = true if current.innermost?(call.receiver)
        call.original_with(**options)
      end
      DEFAULT_ISOLATION = Wrapper.new(:with_pool_transaction_isolation_level) do |call|
        current ? call.block.call : call.original
      end

      ENDING = Wrapper.new(:commit_transaction, :rollback_transaction) do |call|
        connection = call.receiver.instance_variable_get(:@connection)
        current&.innermost?(connection) ? current.step_aside(connection) { call.original } : call.original
      end

      def self.install
        return unless defined?(ActiveRecord::Base)

        adapters = ActiveRecord::ConnectionAdapters
        DEFAULT_ISOLATION.install(ActiveRecord::Base.singleton_class)
        TRANSACTION.install(adapters::AbstractAdapter)
        ENDING.install(adapters::TransactionManager)
        [LEASE, BORROW, RELEASE, DEFAULT_ISOLATION].each { |wrapper| wrapper.install(adapters::ConnectionPool) }
      end

      def self.current = Current.check&.rollback

      def self.lease(pool) = pool.respond_to?(:lease_connection) ? pool.lease_connection : pool.connection

      def initialize
        # For each connection that has joined, how many of the app's transactions are open below ours.
        @depths = {}.compare_by_identity
        # Likewise for one whose innermost transaction is ending. It joins again when that has ended.
        @ending = {}.compare_by_identity
      end

      def start
        pools.select(&:active_connection?).each { |pool| Rollback.lease(pool) }
      end

      def use(connection)
        return join(connection) if connection.adapter_name != "SQLite" || connection.transaction_open?

        SQLITE_WRITE.install(connection.class)
      end

      # Nothing can join the outer transaction, and the inner one keeps `after_commit` from running. Not
      # `transaction do`, which commits when it is left by `throw`. Tells whether the connection is new.
      def join(connection)
        return false if @depths.key?(connection) || @ending[connection] == connection.open_transactions

        @depths[connection] = connection.open_transactions
        connection.begin_transaction(joinable: false)
        connection.begin_transaction
      end

      # Whether no transaction of the app's is open inside ours.
      def innermost?(connection) = @depths[connection] == connection.open_transactions - 2

      def holds?(pool) = @depths.keys.any? { |connection| connection.pool.equal?(pool) }

      # Undoing has begun inside a transaction of the app's, as under `with_lock`, and the block ends that. It keeps
      # what was written before ours.
      def step_aside(connection)
        leave(connection)
        @ending[connection] = connection.open_transactions
        yield
      ensure
        @ending.delete(connection)
        use(connection)
      end

      # Rolls back everything so far. A connection joins again at its next use.
      def undo = @depths.dup.each_key { |connection| leave(connection) }

      private

      def leave(connection)
        depth = @depths.fetch(connection)
        # The records are all in the inner transaction, so the outer one undoes what their `after_rollback` writes.
        Current.with(:rollback, nil) { connection.rollback_transaction while connection.open_transactions > depth }
      ensure
        @depths.delete(connection)
      end

      def pools
        return [] unless defined?(ActiveRecord::Base)

        ActiveRecord::Base.connection_handler.connection_pool_list(ActiveRecord::Base.current_role)
      end
    end
  end
end
