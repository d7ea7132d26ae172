# frozen_string_literal: true

require_relative "../wrapper"

module ValidatedForm
  class Undo
    # Stores the session as it was when undoing began, and only if it had changed by then. No flash message is used up.
    class Session
      # Those of the options that say what becomes of the session.
      OPTIONS = %i[id renew drop skip].freeze

      LOAD = Wrapper.new(:load!) { |call| call.original.tap { Undo.current&.session&.note_loaded } }

      # This and the next run outside the check, since the session's store may be the cache or the database.
      DESTROY = Wrapper.new(:destroy) do |call|
        call.receiver.clear
        Current.outside_check { call.original } unless Undo.current&.begun?
      end

      COMMIT = Wrapper.new(:commit_session) do |call|
        undo = Undo.current or next call.original
        undo.begin
        Rollback.current.undo
        undo.cookies.restore_jar
        Current.outside_check { call.original } if undo.session.restore
      end

      def self.install
        [LOAD, DESTROY].each { |wrapper| wrapper.install(ActionDispatch::Request::Session) }
        COMMIT.install(Rack::Session::Abstract::Persisted)
      end

      def initialize(request)
        @request = request
      end

      def note_loaded
        @loaded = contents if @loaded.nil?
      end

      def save
        @saved = contents if session.try(:loaded?)
      end

      # Tells whether there is anything to store.
      def restore
        return false if @saved.nil? || @saved == @loaded

        values, options = @saved
        session.clear
        session.update(values)
        options.each { |name, value| session.options[name] = value }
        true
      end

      private

      def session = @request.get_header("rack.session")

      def contents = [session.to_hash.deep_dup, OPTIONS.to_h { |name| [name, session.options[name]] }]
    end
  end
end
