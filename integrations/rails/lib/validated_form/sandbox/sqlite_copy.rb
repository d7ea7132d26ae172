# frozen_string_literal: true

require "delegate"

module ValidatedForm
  # SQLite has one lock for the whole file, so a check's open transaction would make real requests fail. This takes
  # the place of an adapter's SQLite3::Database. It reads the real file outside any transaction, and at the first
  # write it moves to a private copy.
  class SqliteCopy < SimpleDelegator
    MAX_MEGABYTES = 100
    START = %r{\A(?:\s|\(|/\*.*?\*/)*}m
    READ = /#{START}(?:SELECT\b|PRAGMA [^=]*\z|WITH\b(?!.*\b(?:INSERT|UPDATE|DELETE|REPLACE)\b))/im
    TRANSACTION_CONTROL = /#{START}(?:BEGIN|SAVEPOINT|RELEASE|ROLLBACK|COMMIT)\b/i

    # A test's own transaction can't be copied, and has no real requests beside it.
    def self.suits?(adapter) = adapter.adapter_name == "SQLite" && !adapter.transaction_open?

    # The adapter asks its database's class for this.
    def self.quote(text) = SQLite3::Database.quote(text)

    def initialize(adapter)
      adapter.verify!
      @adapter = adapter
      # Rails 7.1 renamed the variable.
      @variable = adapter.instance_variable_defined?(:@raw_connection) ? :@raw_connection : :@connection
      super(@real = adapter.instance_variable_get(@variable))
      # Until the first write, transactions are played on an empty database, and noted for the copy.
      @private = SQLite3::Database.new(":memory:")
      @transaction_log = []
      # A write that is taken for a read must fail, since nothing would roll it back.
      @real.execute("PRAGMA query_only = ON")
      replace_database(self)
    end

    def discard
      replace_database(@real) if @adapter.instance_variable_get(@variable).equal?(self)
      @real.execute("PRAGMA query_only = OFF") unless @real.closed?
      @private.close unless @private.closed?
    end

    %i[prepare query execute execute_batch execute_batch2].each do |name|
      define_method(name) { |sql, *args, &block| database_for(sql).public_send(name, sql, *args, &block) }
      ruby2_keywords name
    end

    def transaction(_mode = nil) = execute("BEGIN")

    def commit = execute("COMMIT")

    def rollback = execute("ROLLBACK")

    # Rails 8.1 compares this count before and after a statement, which may be the one that makes the copy.
    def total_changes = @real.total_changes + @private.total_changes

    private

    # The adapter's prepared statements belong to the database that made them.
    def replace_database(database)
      @adapter.clear_cache!
      @adapter.instance_variable_set(@variable, database)
    end

    def copied? = __getobj__.equal?(@private)

    def database_for(sql)
      return __getobj__ if copied? || READ.match?(sql)

      TRANSACTION_CONTROL.match?(sql) ? @transaction_log << sql : move_to_copy
      @private
    end

    def move_to_copy
      copy = copy_of_real
      copy.execute("PRAGMA foreign_keys = #{@real.get_first_value("PRAGMA foreign_keys")}")
      @transaction_log.each { |sql| copy.execute(sql) }
      @adapter.clear_cache!
      @private.close
      __setobj__(@private = copy)
    end

    def copy_of_real
      if @real.get_first_value("PRAGMA page_count") * @real.page_size > MAX_MEGABYTES * (2**20)
        raise "This check writes to a SQLite database of over #{MAX_MEGABYTES} MB, which is too large to copy. " \
              "Keep the write out of checks, with `unless form_check?`."
      end

      # With no name, it is a temporary file that goes when it is closed.
      copy = SQLite3::Database.new("", results_as_hash: true)
      backup = SQLite3::Backup.new(copy, "main", @real, "main")
      status = backup.step(-1)
      backup.finish
      status == SQLite3::Constants::ErrorCode::DONE ? copy : raise(SQLite3::BusyException, "database is locked")
    end
  end
end
