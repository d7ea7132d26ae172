# Writes before the controller and after it.
class RenewingMiddleware
  def initialize(app)
    @app = app
  end

  def call(env)
    request = ActionDispatch::Request.new(env)
    return @app.call(env) unless request.query_parameters["middleware"]

    Note.create!(text: "by middleware #{request.params.dig("person", "name")}")
    request.session["middleware"] = "renewed"
    @app.call(env).tap { Note.create!(text: "on the way out") }
  end
end
