# frozen_string_literal: true

module ValidatedForm
  # Marks every reply to a check, error pages and redirects too. The browser stops at a reply with no mark.
  class Middleware
    def initialize(app)
      @app = app
    end

    def call(env)
      return @app.call(env) unless ValidatedForm.check?(env)

      status, headers, body = @app.call(env)
      [status, headers.merge("precognition" => "true"), body]
    end
  end
end
