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
      # Lets these actions take checks. Each then answers with `answer_check`. With a block the action doesn't run, and
      # the block gives what it would save. `names` gives the field for an error's attribute.
      def check_form(*actions, context: nil, names: {}, **unknown, &block)
        raise ArgumentError, "check_form needs an action, as in check_form :create" if actions.empty?
        raise ArgumentError, "check_form takes no #{unknown.keys.first}:. #{ActionCheck::ADVICE}" if unknown.any?

        options = ActionCheck::Options.new(block, context, names.stringify_keys)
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
    # or a hash of them by the name that their fields begin with. An object's `attributes` are assigned only in a check.
    # `outputs` and `html` are for the page. A lambda is called only in a check, after the validation.
    def answer_check(records = nil, attributes = nil, **given)
      return unless form_check?

      options = given.extract!(:names, :context, :outputs, :html)
      attributes ||= given.presence if records
      @_action_check.answer(records || given, attributes, **options)
    end

    # Rails calls this after the last before_action, to run the action.
    def send_action(...)
      form_check? ? @_action_check.around_action { super } : super
    end
  end
end
