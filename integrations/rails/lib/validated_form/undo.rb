# frozen_string_literal: true

require_relative "undo/cookies"
require_relative "undo/form_values"
require_relative "undo/rollback"
require_relative "undo/session"

module ValidatedForm
  # Splits a check in two. What the app writes to its database, session and cookies is kept until undoing begins, since
  # it may be a token whose provider has retired the old one. From there on, everything is undone.
  class Undo
    def self.install = [Cookies, FormValues, Rollback, Session].each(&:install)

    def self.current = Current.check&.undo

    # The app is about to learn something of the form. A second call does nothing.
    def self.begin = current&.begin

    def self.around(env, &block)
      return yield if current

      undo = new(ActionDispatch::Request.new(env))
      Current.with(:undo, undo) do
        Current.with(:rollback, nil) do
          block.call
        ensure
          Rollback.current&.undo
        end
      end
    end

    attr_reader :cookies, :session

    def initialize(request)
      @cookies = Cookies.new(request)
      @session = Session.new(request)
    end

    def begun? = @begun

    def begin
      return if @begun

      @begun = true
      [@cookies, @session].each(&:save)
      (Current.check.rollback = Rollback.new).start
    end
  end
end
