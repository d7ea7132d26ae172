# frozen_string_literal: true

module ValidatedForm
  # Refuses a check in the router, before any callback, unless its action has opted in.
  module RouteGuard
    def self.install
      ActionDispatch::Routing::RouteSet.prepend(Session)
      ActionDispatch::Routing::RouteSet::Dispatcher.prepend(Actions)
      ActionDispatch::Routing::Mapper::Constraints.prepend(RackApps)
    end

    def self.refusal(detail) = Replies.refusal(405, "Not set up for checks", detail)

    # An app's error pages may be routed too, and are no action of the form's.
    def self.applies?(request) = ValidatedForm.check?(request.env) && !request.env["action_dispatch.exception"]

    # A check doesn't store the session, so it uses up no flash message.
    module Session
      def call(env)
        env["rack.session.options"]&.[]=(:skip, true) if ValidatedForm.check?(env)
        super
      end
    end

    # For routes to controllers.
    module Actions
      private

      def dispatch(controller, action, request, response)
        return super if !RouteGuard.applies?(request) || controller.try(:form_checks)&.key?(action.to_s)

        RouteGuard.refusal("#{controller}##{action} takes no checks. " \
                           "Add check_form(:#{action}) to the controller, with model: YourModel or with a block.")
      end
    end

    # For routes to Rack apps. An engine has a router of its own, where the same guards apply.
    module RackApps
      def serve(request)
        return super if !RouteGuard.applies?(request) || dispatcher? || engine? || !matches?(request)

        RouteGuard.refusal("#{request.path} is no controller action, so it cannot have check_form.")
      end
    end
  end
end
