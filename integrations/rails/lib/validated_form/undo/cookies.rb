# frozen_string_literal: true

require_relative "../wrapper"

module ValidatedForm
  class Undo
    # Puts the cookies back to how they were when undoing began, so that only those that had changed by then are sent.
    class Cookies
      CHANGES = %i[@set_cookies @delete_cookies].freeze

      WRITE = Wrapper.new(:write) do |call|
        Undo.current&.cookies&.restore_jar
        call.original
      end

      def self.install = WRITE.install(ActionDispatch::Cookies::CookieJar)

      # The controller's, on which it may set cookies without the jar.
      attr_writer :response

      def initialize(request)
        @request = request
      end

      def save
        @header = @response&.get_header("Set-Cookie").dup
        @changes = CHANGES.to_h { |name| [name, jar ? jar.instance_variable_get(name).deep_dup : {}] }
      end

      # Only once, since the session's cookie goes into the jar afterwards.
      def restore_jar
        @changes&.each { |name, saved| jar&.instance_variable_set(name, saved) }
        @changes = nil
      end

      def restore_header(response)
        response.delete_header("Set-Cookie")
        response.set_header("Set-Cookie", @header) if @header
      end

      private

      def jar = (@request.cookie_jar if @request.have_cookie_jar?)
    end
  end
end
