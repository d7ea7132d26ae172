# frozen_string_literal: true

module ValidatedForm
  # Knows whether the running code belongs to a check. The fibers that a check starts do, and other threads don't.
  module Current
    KEY = :validated_form_check
    State = Struct.new(:thread, :undo, :rollback, :form_keys, :replacing, :first_save, :password_trial)

    # The state of the check, or nil outside one.
    def self.check
      state = Thread.current.thread_variable_get(KEY) || fiber_storage[KEY]
      state if state&.thread == Thread.current
    end

    def self.in_check
      state = State.new(Thread.current)
      store(state)
      yield
    ensure
      # A fiber that outlives the check still holds the state.
      state.thread = nil
      store(nil)
    end

    def self.outside_check(&block) = with(:thread, nil, &block)

    # Sets a member of the check's state while the block runs.
    def self.with(member, value)
      state = check or return yield
      before = state[member]
      state[member] = value
      yield
    ensure
      state[member] = before if state
    end

    def self.store(state)
      Thread.current.thread_variable_set(KEY, fibers_serve_requests? ? nil : state)
      fiber_storage[KEY] = state
    end

    # Under Falcon, the other fibers of a thread are other people's requests.
    def self.fibers_serve_requests?
      return true if Fiber.scheduler

      defined?(ActiveSupport::IsolatedExecutionState) && ActiveSupport::IsolatedExecutionState.isolation_level == :fiber
    end

    # From Ruby 3.2 on, a new fiber inherits its parent's storage.
    def self.fiber_storage = Fiber.respond_to?(:[]) ? Fiber : Thread.current

    private_class_method :store, :fibers_serve_requests?, :fiber_storage
  end
end
