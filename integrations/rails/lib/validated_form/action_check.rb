# frozen_string_literal: true

require_relative "client_keys"
require_relative "first_save"
require_relative "replies"
require_relative "sandbox"
require_relative "stop"
require_relative "verdict"

module ValidatedForm
  # One check of one controller action.
  class ActionCheck
    # What `check_form` was given.
    Options = Struct.new(:block, :model, :context, :names)

    # The callbacks by which Pundit and Action Policy make sure that an action has authorized.
    VERIFIERS = /\Averify_\w*authoriz/
    # How an action ends on an invalid record: by `validate!`, or for want of a template for the check's JSON.
    ERRORS_AFTER_INVALID = %w[ActiveRecord::RecordInvalid ActiveModel::ValidationError
                              ActionView::MissingTemplate ActionController::UnknownFormat].freeze
    ACCESS_DENIED = [401, 403, 404].freeze

    delegate :request, :response, to: :@controller, private: true

    def initialize(controller, options)
      @controller = controller
      @options = options
    end

    # Callbacks may write too, so they are inside the transaction.
    def around_callbacks(&callbacks)
      withhold_passwords
      Sandbox.run { Rollback.around { Stop.around(&callbacks) } }
      reply = @verdict ? reply_with(@verdict) : reply_after_action
      render(*reply) if reply
    rescue ActionController::ParameterMissing => e
      raise if @controller.params[e.param].present?

      # A form of nothing but files sends no fields, and so has nothing to be refused for.
      render(*Verdict.new({}).reply)
    end

    def around_action(&action)
      @headers = response.headers.to_h.dup
      if @options.block
        records = @controller.instance_exec(&@options.block)
        answer(records) unless @controller.performed?
      else
        run_until_save(&action)
      end
      # An after_action would act as if something had been saved.
      Stop.now
    end

    def answer(records, names: {}, context: nil)
      verify_authorized
      @verdict = Current.with(:first_save, nil) { judge(records, context || @options.context, names) }
      Stop.now
    end

    private

    def run_until_save(&action)
      @first_save = FirstSave.new(@options.model) { |record, context| judge(record, @options.context || context) }
      @first_save.watch(&action)
      @ended = ACCESS_DENIED.exclude?(response.status)
    rescue ActionController::ParameterMissing
      raise
    rescue StandardError => e
      @error = e
      @ended = ERRORS_AFTER_INVALID.include?(e.class.name)
      # inertia_rails answers from a rescue_from.
      @controller.rescue_with_handler(e) unless @options.model
    end

    # Nil if the controller's own reply stands: that of a callback or a block, or one that is marked as Precognition's.
    def reply_after_action
      return unless @first_save

      verdict = @first_save.verdict || (@first_save.verdict_so_far if @ended)
      return reply_with(verdict) if verdict
      return if @controller.performed? && marked?(response.headers)

      Replies.no_verdict("#{@controller.class}##{@controller.action_name} #{cause_of_no_verdict}")
    end

    def reply_with(verdict) = verdict.with_keys(&ClientKeys.new(request).method(:key_for)).reply

    def marked?(headers) = headers.to_h.any? { |name, value| name.casecmp?("precognition") && value.to_s == "true" }

    def cause_of_no_verdict
      return "raised #{Replies.describe(@error)}" if @error

      missed = @options.model ? "came to no validated save of #{@options.model}" : "saved or ended without answering"
      "#{missed}. Add `return if answer_check(record)` where the record is ready to be saved."
    end

    def judge(records, context, names = {})
      Verdict.on(records, params: request.parameters, names: @options.names.merge(names.stringify_keys),
                          context: context, withheld: @withheld)
    end

    # A new response, so that nothing that the action has set or rendered is passed on.
    def render(status, headers, body)
      fresh = ActionController::Metal.make_response!(request)
      # Rails 6.1 knows a header only by its capitalised name.
      own = headers.transform_keys { |name| name.split("-").map(&:capitalize).join("-") }
      [*(@headers || response.headers.to_h), *own].each { |name, value| fresh.set_header(name, value) }
      @controller.set_response!(fresh)
      @controller.status = status
      @controller.response_body = body.join
    end

    def withhold_passwords
      sources = [request.parameters, request.request_parameters, request.query_parameters]
      @withheld = sources.flat_map { |source| Passwords.withhold(source) }
      @controller.params = ActionController::Parameters.new(request.parameters) if @withheld.any?
    end

    # Errors that are given before the action authorizes may be about another user's record.
    def verify_authorized
      @controller._process_action_callbacks.each do |callback|
        next unless callback.kind == :after && callback.filter.is_a?(Symbol) && VERIFIERS.match?(callback.filter)

        applies = callback.send(:conditions_lambdas).all? { |condition| condition.call(@controller, nil) }
        @controller.send(callback.filter) if applies
      end
    end
  end
end
