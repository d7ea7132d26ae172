# frozen_string_literal: true

module ValidatedForm
  # Runs a check in the sandbox, and marks every reply to one. The browser stops at a reply with no mark.
  class Middleware
    def initialize(app)
      @app = app
    end

    def call(env)
      return @app.call(env) unless ValidatedForm.check?(env)

      Passwords.install
      status, headers, body = without_redirect(*Sandbox.run { @app.call(env) })
      [status, headers.merge("precognition" => "true"), body]
    end

    private

    # A script can't read a redirect's headers, so it would never see the mark.
    def without_redirect(status, headers, body)
      return [status, headers, body] unless (300..399).cover?(status.to_i)

      body.close if body.respond_to?(:close)
      Replies.refusal(403, "Redirected", "The app redirected this check, perhaps to its sign-in page.")
    end
  end
end
