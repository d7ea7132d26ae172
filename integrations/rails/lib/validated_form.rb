# frozen_string_literal: true

require "rails/railtie"
require_relative "validated_form/version"
require_relative "validated_form/controller"
require_relative "validated_form/error_names"
require_relative "validated_form/helper"
require_relative "validated_form/middleware"
require_relative "validated_form/route_guard"
require_relative "validated_form/rules"
require_relative "validated_form/scripts"

# Answers the checks of <validated-form>: requests to a form's own action, with the header `Precognition: true`.
module ValidatedForm
  def self.check?(env) = env["HTTP_PRECOGNITION"].to_s.strip.casecmp?("true")

  # Hooks the gem into an app.
  class Railtie < Rails::Railtie
    initializer "validated_form" do |app|
      app.middleware.insert_before 0, Middleware
      app.middleware.use Scripts
      RouteGuard.install
      ActiveSupport.on_load(:action_controller) { include Controller }
      ActiveSupport.on_load(:action_view) { include Helper }
    end
  end
end
