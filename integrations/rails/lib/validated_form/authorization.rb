# frozen_string_literal: true

module ValidatedForm
  # Runs the after_actions that make sure that an action has authorized. Errors that were given before it has may be
  # about another user's record.
  module Authorization
    # Pundit's and Action Policy's.
    METHODS = /\Averify_\w*authoriz/
    # Where CanCanCan's `check_authorization` has its block.
    SOURCE = %r{/cancan/controller_additions\.rb\z}

    # Raises as those callbacks would.
    def self.verify(controller)
      controller._process_action_callbacks.each do |callback|
        # Rails 6.1 has a block only as `raw_filter`.
        filter = callback.try(:raw_filter) || callback.filter
        next unless callback.kind == :after && verifier?(filter)
        next unless callback.send(:conditions_lambdas).all? { |condition| condition.call(controller, nil) }

        filter.is_a?(Proc) ? controller.instance_exec(controller, &filter) : controller.send(filter)
      end
    end

    def self.verifier?(filter)
      filter.is_a?(Proc) ? SOURCE.match?(filter.source_location&.first) : filter.is_a?(Symbol) && METHODS.match?(filter)
    end

    private_class_method :verifier?
  end
end
