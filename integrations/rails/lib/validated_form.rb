# frozen_string_literal: true

require "rails/railtie"
require_relative "validated_form/version"
require_relative "validated_form/controller"
require_relative "validated_form/helper"
require_relative "validated_form/middleware"
require_relative "validated_form/rate_limit"
require_relative "validated_form/rules"
require_relative "validated_form/scripts"

# Answers the checks of <validated-form>: requests to a form's own action, with the header `Precognition: true`.
module ValidatedForm
  def self.check?(env) = env["HTTP_PRECOGNITION"].to_s.strip.casecmp?("true")

  # Whether the running code belongs to a check. For models and other code that has no request at hand.
  def self.checking? = !Current.check.nil?

  # Hooks the gem into an app.
  class Railtie < Rails::Railtie
    config.validated_form = ActiveSupport::OrderedOptions.new
    config.validated_form.checks_per_minute = 300
    config.validated_form.client = :remote_ip.to_proc

    initializer "validated_form.middleware" do |app|
      app.middleware.insert_before 0, Middleware
      # The client's address is known here, and the request's database connections are not yet given back.
      app.middleware.insert_after ActionDispatch::Callbacks, RateLimit, app.config.validated_form
      app.middleware.insert_after RateLimit, Middleware::Undoing
      app.middleware.use Scripts
    end

    initializer "validated_form" do
      ActiveSupport.on_load(:action_controller) { include Controller }
      ActiveSupport.on_load(:action_view) { include Helper }
    end
  end
end
