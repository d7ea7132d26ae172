# frozen_string_literal: true

require "active_support/concern"

module ValidatedForm
  # Gives controllers `check_form`.
  module Controller
    extend ActiveSupport::Concern

    # The key in the Rack environment of a reply that takes the place of the controller's.
    REPLY = "validated_form.reply"
    # The callbacks by which Pundit and Action Policy make sure that an action has authorized.
    VERIFIERS = /\Averify_\w*authoriz/

    Check = Struct.new(:block, :model, :context, :names)

    included { class_attribute :form_checks, instance_accessor: false, default: {}.freeze }

    class_methods do
      # Answers checks of these actions. With `model`, the action runs up to its first validated save of that model.
      # With a block it doesn't run, and the block gives what it would save: an ActiveModel object, a list of them, or
      # a hash of them by the name that their fields begin with. `names` gives the field for an error's attribute.
      def check_form(*actions, model: nil, context: nil, names: {}, &block)
        raise ArgumentError, "check_form needs an action, and model: or a block" if actions.empty? || !model == !block
        raise ArgumentError, "check_form's model: is a class, not #{model.inspect}" if model && !model.is_a?(Class)

        model.prepend(FirstSave::Stop) if model && !(model < FirstSave::Stop)
        check = Check.new(block, model, context, names.stringify_keys)
        self.form_checks = form_checks.merge(actions.to_h { |action| [action.to_s, check] })
      end
    end

    # Callbacks may write too, so they are inside the transaction.
    def run_callbacks(kind = nil, *)
      return super unless kind == :process_action && form_check?

      withhold_passwords
      Rollback.around { catch(:form_checked) { super } }
    rescue ActionController::ParameterMissing => e
      raise unless form_check? && params[e.param].blank?

      # A form of nothing but files sends no fields, and so has nothing to be refused for.
      request.env[REPLY] = Replies.verdict(errors: {})
    end

    private

    def form_check? = RouteGuard.applies?(request)

    # Rails calls this after the last before_action, to run the action.
    def send_action(*)
      return super unless form_check?

      check = self.class.form_checks.fetch(action_name)
      check.block ? check_by_block(check) : check_by_action(check) { super }
      # An after_action would act as if something had been saved.
      throw :form_checked
    end

    def check_by_block(check)
      records = instance_exec(&check.block)
      return if performed?

      verify_check_authorized
      status, headers, body = Replies.verdict(judge_records(records, check, check.context))
      headers.each { |name, value| response.set_header(name.split("-").map(&:capitalize).join("-"), value) }
      self.status = status
      self.response_body = body.join
    end

    def check_by_action(check, &action)
      request.env[REPLY] = Replies.refusal(403, "No verdict", "The action came to no validated save of #{check.model}.")
      judge = ->(record, context) { judge_records(record, check, check.context || context) }
      found = FirstSave.catch_in(check.model, judge, &action)
      request.env[REPLY] = Replies.verdict(found) if found
    rescue ActionController::ParameterMissing
      raise
    rescue StandardError => e
      logger&.error("A check of #{self.class}##{action_name} raised #{e.class}: #{e.message}\n#{e.backtrace.first}")
    end

    def judge_records(records, check, context)
      full_messages = {}
      errors = Passwords.whatever_the_password do
        ErrorNames.new(request.parameters, check.names, full_messages).validate(records, context)
      end
      errors = errors.except(*@_withheld_passwords)
      { errors: errors, full_messages: full_messages.slice(*errors.keys).presence }.compact
    end

    def withhold_passwords
      sources = [request.parameters, request.request_parameters, request.query_parameters]
      @_withheld_passwords = sources.flat_map { |source| Passwords.withhold(source) }
      @_params = nil if @_withheld_passwords.any?
    end

    # A block that forgets to authorize would show errors about another user's record.
    def verify_check_authorized
      _process_action_callbacks.each do |callback|
        next unless callback.kind == :after && callback.filter.is_a?(Symbol) && VERIFIERS.match?(callback.filter)

        send(callback.filter) if callback.send(:conditions_lambdas).all? { |applies| applies.call(self, nil) }
      end
    end
  end
end
