# frozen_string_literal: true

require "active_support/concern"
require_relative "action_check"
require_relative "route_guard"

module ValidatedForm
  # Gives controllers `check_form`, `answer_check` and `form_check?`.
  module Controller
    extend ActiveSupport::Concern

    included { class_attribute :form_checks, instance_accessor: false, default: {}.freeze }

    class_methods do
      # Lets these actions take checks. Bare, an action answers for itself, with `answer_check`. With `model`, it runs
      # up to its first validated save of that model. With a block it doesn't run, and the block gives what it would
      # save. `names` gives the field for an error's attribute.
      def check_form(*actions, model: nil, context: nil, names: {}, &block)
        raise ArgumentError, "check_form needs an action, as in check_form :create" if actions.empty?
        raise ArgumentError, "check_form takes model: or a block, not both" if model && block
        raise ArgumentError, "check_form's model: is a class, not #{model.inspect}" if model && !model.is_a?(Class)

        options = ActionCheck::Options.new(block, model, context, names.stringify_keys)
        self.form_checks = form_checks.merge(actions.to_h { |action| [action.to_s, options] })
      end
    end

    def run_callbacks(*args)
      return super unless args.first == :process_action && form_check?

      @_action_check = ActionCheck.new(self, self.class.form_checks.fetch(action_name))
      @_action_check.around_callbacks { super }
    end
    ruby2_keywords :run_callbacks

    private

    def form_check? = RouteGuard.applies?(request)

    # In a check, validates and ends the action. Otherwise gives nil. It takes an ActiveModel object, a list of them,
    # or a hash of them by the name that their fields begin with.
    def answer_check(records = nil, names: {}, context: nil, **records_by_prefix)
      @_action_check.answer(records || records_by_prefix, names: names, context: context) if form_check?
    end

    # Rails calls this after the last before_action, to run the action.
    def send_action(...)
      form_check? ? @_action_check.around_action { super } : super
    end
  end
end
