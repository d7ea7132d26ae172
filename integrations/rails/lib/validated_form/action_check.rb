# frozen_string_literal: true

require_relative "authorization"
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
    Options = Struct.new(:block, :context, :names)

    ADVICE = "Add `return if answer_check(record)` where the record is ready to be saved."

    delegate :request, :response, to: :@controller, private: true

    def initialize(controller, options)
      @controller = controller
      @options = options
    end

    def around_callbacks(&callbacks)
      Sandbox.run do
        Undo.around(request.env) do
          prepare
          reply = reply_after(&callbacks)
          render(*reply) if reply
          Undo.begin
          Undo.current.cookies.restore_header(response)
        end
      end
    end

    def around_action(&action)
      Undo.begin
      @headers = response.headers.to_h.dup
      if @options.block
        records = @controller.instance_exec(&@options.block)
        answer(records) unless @controller.performed?
      else
        run_until_answer(&action)
      end
      # An after_action would act as if something had been saved.
      Stop.now
    end

    def answer(records, attributes = nil, names: {}, context: nil, **parts)
      Undo.begin
      Authorization.verify(@controller)
      Current.with(:first_save, nil) do
        records.assign_attributes(attributes) if attributes
        @verdict = judge(records, context || @options.context, names)
        @parts = parts.transform_values { |part| part.respond_to?(:call) ? part.call : part }.compact
      end
      Stop.now
    end

    private

    def prepare
      withhold_secrets
      Undo.current.cookies.response = response
      Undo::FormValues.watch(@controller)
    end

    def run_until_answer(&action)
      @has_run = true
      FirstSave.new.watch(&action)
    rescue ActionController::ParameterMissing
      raise
    rescue StandardError => e
      @error = e
      # inertia_rails answers from a rescue_from.
      @controller.rescue_with_handler(e)
    end

    # Nil if the controller's own reply stands: that of a callback or a block, or one that is marked as Precognition's.
    def reply_after(&callbacks)
      Stop.around(&callbacks)
      return reply_with(@verdict) if @verdict
      return if !@has_run || (@controller.performed? && marked?(response.headers))

      no_verdict(@error ? "raised #{Replies.describe(@error)}" : "saved or ended without answering. #{ADVICE}")
    rescue ActionController::ParameterMissing => e
      # A form of nothing but files sends no fields, and so has nothing to be refused for.
      return Verdict.new({}).reply if Current.check.form_keys.all?("commit")

      no_verdict("requires the parameter #{e.param}, but the form has sent #{Current.check.form_keys.first(5)}.")
    end

    def no_verdict(cause) = Replies.no_verdict("#{@controller.class}##{@controller.action_name} #{cause}")

    def reply_with(verdict) = verdict.with_keys(&ClientKeys.new(request).method(:key_for)).reply(@parts)

    def marked?(headers) = headers.to_h.any? { |name, value| name.casecmp?("precognition") && value.to_s == "true" }

    def judge(records, context, names)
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

    def withhold_secrets
      sources = [request.parameters, request.request_parameters, request.query_parameters]
      @withheld = sources.flat_map { |source| Passwords.withhold(source) }
      @controller.params = ActionController::Parameters.new(request.parameters) if @withheld.any?
    end
  end
end
