# frozen_string_literal: true

require_relative "replies"
require_relative "sandbox"

module ValidatedForm
  # Runs a check in the sandbox, and marks every reply to one. The browser stops at a reply with no mark.
  class Middleware
    def initialize(app)
      @app = app
    end

    def call(env)
      return @app.call(env) unless ValidatedForm.check?(env)

      status, headers, body = reply_to(env)
      # Rack 2 leaves the case of a name open, and a doubled mark would be none.
      kept = headers.reject { |name, _| name.casecmp?("precognition") }
      [status, kept.merge("precognition" => "true"), body]
    end

    private

    def reply_to(env)
      status, headers, body = Sandbox.run { @app.call(env) }
      refusal = refusal_for(status.to_i, env) or return [status, headers, body]

      body.close if body.respond_to?(:close)
      refusal[1].merge!(headers.select { |name, _| name.casecmp?("set-cookie") })
      refusal
    rescue StandardError => e
      failure(env, e)
    end

    def refusal_for(status, env)
      return failure(env, env["action_dispatch.exception"]) if status == 500
      return unless (300..399).cover?(status)

      # A script can't read a redirect's headers, so it would never see the mark.
      Replies.refusal(403, "Redirected", "The app redirected this check, perhaps to its sign-in page.")
    end

    def failure(env, error) = Replies.failure(env["PATH_INFO"], error)

    # Once undoing has begun, it lasts until the rest of the stack has returned.
    class Undoing
      def initialize(app)
        @app = app
      end

      def call(env)
        return @app.call(env) unless ValidatedForm.check?(env)

        # The app's classes may have been reloaded since the sandbox was set up.
        Sandbox.run { Undo.around(env) { @app.call(env) } }
      end
    end
  end
end
