# frozen_string_literal: true

require_relative "stop"
require_relative "wrapper"

module ValidatedForm
  # Stops an action at its first validated save: of one model, or with none given, of any Active Record.
  class FirstSave
    # Hands a call to the method of this name, while an action is being watched.
    def self.watching(handler, *names)
      Wrapper.new(*names) { |call| (watch = Current.check.first_save) ? watch.send(handler, call) : call.original }
    end

    SAVE = watching(:on_save, :save, :save!)
    VALIDATION = watching(:on_validation, :run_validations!)
    ATTACH = watching(:on_attach, :attach)
    ASSIGNMENT = watching(:on_assignment, :_assign_attributes, :replace)

    def self.can_stop?(model) = %i[save save!].any? { |name| model.method_defined?(name) }

    # The verdict at the save that the action was stopped at.
    attr_reader :verdict
    # The verdict in case the action ends with no save: that of a failed `valid?`, or of an `attach`.
    attr_reader :verdict_so_far

    # `judge` gives the Verdict on a record in a validation context.
    def initialize(model, &judge)
      @model = model
      @judge = judge
      @validated = {}.compare_by_identity
    end

    def watch(&action)
      [SAVE, VALIDATION].each { |wrapper| wrapper.install_with_subclasses(@model) } if @model
      install_for_active_record if defined?(ActiveRecord::Base)
      Current.with(:first_save, self, &action)
    end

    # The record is judged here, while the locale and whatever else the action has set are still in force.
    def reach(record, context = nil, overridden: false)
      return unless watched?(record)

      @verdict = judge(record, context)
      # The model's own `save` hasn't run, and it may fill in or mend values.
      @verdict = @verdict&.advisory if overridden
      Stop.now
    end

    private

    def install_for_active_record
      if defined?(ActiveStorage::Attached)
        [ActiveStorage::Attached::One, ActiveStorage::Attached::Many].each { |each| ATTACH.install(each) }
      end
      return if @model

      [SAVE, VALIDATION, ASSIGNMENT].each { |wrapper| wrapper.install(ActiveRecord::Base) }
      %i[CollectionAssociation HasOneAssociation HasOneThroughAssociation].each do |name|
        ASSIGNMENT.install(ActiveRecord::Associations.const_get(name))
      end
    end

    def watched?(record) = @model.nil? || record.is_a?(@model)

    def unwatched(&block) = Current.with(:first_save, nil, &block)

    def judge(record, context) = @model && unwatched { @judge.call(record, context) }

    def on_save(call)
      record = call.receiver
      return call.original unless watched?(record)
      return skip_save_of_attachment(record) if @attaching

      options = call.options
      return reach(record, options[:context], overridden: overridden?(call)) unless options[:validate] == false
      return call.original unless @validated.key?(record)

      # The action has validated the record itself. Errors that it saves in spite of are no verdict.
      context, passed = @validated[record]
      passed ? reach(record, context) : Stop.now
    end

    def overridden?(call)
      return false unless defined?(ActiveRecord::Base) && call.receiver.is_a?(ActiveRecord::Base)

      own = (call.receiver.class.ancestors - ActiveRecord::Base.ancestors).grep_v(Wrapper::Methods)
      own.any? { |owner| owner.method_defined?(call.name, false) }
    end

    # After `valid? && save`, an invalid record comes to no save.
    def on_validation(call)
      record = call.receiver
      return call.original unless watched?(record)

      context = record.validation_context
      passed = unwatched { call.original }
      @validated[record] = [context, passed]
      @verdict_so_far = passed ? nil : judge(record, context)
      passed
    end

    # `attach` saves its record, before the action has assigned the form's other values.
    def on_attach(call)
      @attaching = true
      call.original
    ensure
      @attaching = false
    end

    def skip_save_of_attachment(record)
      @verdict_so_far = judge(record, nil)
      true
    end

    # Assigning `tag_ids` saves rows at once. That is not yet the save that an action must answer before.
    def on_assignment(call) = @model ? call.original : unwatched { call.original }
  end
end
