# frozen_string_literal: true

require "active_support/concern"

module ValidatedForm
  # Gives controllers `check_form`.
  module Controller
    extend ActiveSupport::Concern

    Check = Struct.new(:block, :context)

    included { class_attribute :form_checks, instance_accessor: false, default: {}.freeze }

    class_methods do
      # Answers checks of these actions, which then don't run. The block gives what the action would save: an
      # ActiveModel object, a list of them, or a hash of them by the name that their fields begin with.
      def check_form(*actions, context: nil, &block)
        raise ArgumentError, "check_form needs an action and a block" if actions.empty? || !block

        self.form_checks = form_checks.merge(actions.to_h { |action| [action.to_s, Check.new(block, context)] })
      end
    end

    # Callbacks may write too, so they are inside the transaction.
    def run_callbacks(kind = nil, *)
      return super unless kind == :process_action && form_check?

      rolling_back(database_connections) { catch(:form_checked) { super } }
    end

    private

    def form_check? = RouteGuard.applies?(request)

    # Rails calls this after the last before_action, to run the action.
    def send_action(*)
      return super unless form_check?

      check = self.class.form_checks.fetch(action_name)
      records = instance_exec(&check.block)
      render_form_check(ErrorNames.new(request.parameters).validate(records, check.context)) unless performed?
      # An after_action would act as if something had been saved.
      throw :form_checked
    end

    def render_form_check(errors)
      return render(json: { errors: errors }, status: 422) if errors.any?

      response.headers["Precognition-Success"] = "true"
      head :no_content
    end

    def database_connections
      return [] unless defined?(ActiveRecord::Base)

      pools = ActiveRecord::Base.connection_handler.connection_pool_list(ActiveRecord::Base.current_role)
      pools.map { |pool| pool.respond_to?(:lease_connection) ? pool.lease_connection : pool.connection }
    end

    # Not `transaction do`, which commits when it is left by `throw`, as Devise leaves it.
    def rolling_back(connections, &block)
      connection, *others = connections
      return yield unless connection

      connection.begin_transaction
      begin
        rolling_back(others, &block)
      ensure
        connection.rollback_transaction
      end
    end
  end
end
