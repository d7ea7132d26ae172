# frozen_string_literal: true

require_relative "replies"
require_relative "undo"
require_relative "wrapper"

module ValidatedForm
  # Refuses a check in the router, before any callback, unless its action has opted in.
  module RouteGuard
    # An error that went further would take with it the session and the cookies that are to be kept.
    ERRORS = Wrapper.new(:call) do |call|
      call.original
    rescue StandardError => e
      Replies.to_error(call.args.first["PATH_INFO"], e)
    ensure
      Undo.begin
    end

    ACTIONS = Wrapper.new(:dispatch) do |call|
      controller, action, request = call.args
      (applies?(request) && refusal_for(controller, action, request)) || call.original
    end

    # An engine has a router of its own, where the same guards apply.
    RACK_APPS = Wrapper.new(:serve) do |call|
      route = call.receiver
      request = call.args.first
      next call.original if !applies?(request) || route.dispatcher? || route.engine? || !route.matches?(request)

      not_set_up(request, "#{request.path} is no controller action, so it cannot have check_form.")
    end

    def self.install
      ERRORS.install(ActionDispatch::Routing::RouteSet)
      ACTIONS.install(ActionDispatch::Routing::RouteSet::Dispatcher)
      RACK_APPS.install(ActionDispatch::Routing::Mapper::Constraints)
    end

    # An app's error pages may be routed too, and are no action of the form's.
    def self.applies?(request) = ValidatedForm.check?(request.env) && !request.env["action_dispatch.exception"]

    def self.refusal_for(controller, action, request)
      return if controller.try(:form_checks)&.key?(action.to_s)

      not_set_up(request, "#{controller}##{action} takes no checks. Add check_form(:#{action}) to the controller, " \
                          "and `return if answer_check(record)` to the action. An action that answers Precognition " \
                          "itself, as with inertia_rails, needs only the bare check_form line.")
    end

    def self.not_set_up(request, detail)
      Rails.logger&.error("validated_form refused a check: #{detail}")
      Replies.refusal(405, "Not set up for checks", detail, "allow" => request.request_method, "vary" => "Precognition")
    end
  end
end
