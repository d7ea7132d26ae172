# frozen_string_literal: true

module ValidatedForm
  # Undoes what a check writes to the database. A connection joins at its first use, so an unused one isn't touched.
  class Rollback
    def self.install
      pool = ActiveRecord::ConnectionAdapters::ConnectionPool
      lease = pool.method_defined?(:lease_connection) ? :lease_connection : :connection
      Pool.define_method(lease) { super().tap { |connection| Rollback.current&.join(connection) } }
      Pool.define_method(:lease_for_check) { public_send(lease) }
      pool.prepend(Pool)
    end

    # A streaming action's thread inherits the variable, but has connections of its own.
    def self.current
      rollback = Thread.current[:validated_form_rollback]
      rollback if rollback&.thread == Thread.current
    end

    def self.around(&block) = current ? yield : new.run(&block)

    attr_reader :thread

    def initialize
      @thread = Thread.current
      @depths = {}.compare_by_identity
    end

    # Not `transaction do`, which commits when it is left by `throw`, as Devise leaves it.
    def run
      Sandbox.with(:validated_form_rollback, self) do
        pools.select(&:active_connection?).each(&:lease_for_check)
        yield
      end
    ensure
      @depths.each { |connection, depth| connection.rollback_transaction while connection.open_transactions > depth }
    end

    # SQLite begins the outer transaction without its write lock. The inner one keeps `after_commit` from running.
    def join(connection)
      return if @depths.key?(connection)

      @depths[connection] = connection.open_transactions
      connection.begin_transaction(joinable: false)
      connection.begin_transaction
    end

    def holds?(pool) = @depths.keys.any? { |connection| connection.pool.equal?(pool) }

    private

    def pools
      return [] unless defined?(ActiveRecord::Base)

      ActiveRecord::Base.connection_handler.connection_pool_list(ActiveRecord::Base.current_role)
    end

    # Keeps a connection with the check until its transaction is rolled back.
    module Pool
      def with_connection(...)
        lease_for_check if Rollback.current
        super
      end

      def release_connection(...) = Rollback.current&.holds?(self) ? false : super
    end

    # Warden's hooks and other middleware may write too.
    class Middleware
      def initialize(app)
        @app = app
      end

      def call(env)
        return @app.call(env) unless ValidatedForm.check?(env)

        response = Rollback.around { @app.call(env) }
        # An action that ran for a check may have set a status, headers and cookies. None of them is passed on.
        reply = env.delete(Controller::REPLY) or return response
        response.last.close if response.last.respond_to?(:close)
        reply
      end
    end
  end
end
