# frozen_string_literal: true

require_relative "stop"
require_relative "wrapper"

module ValidatedForm
  # Stops an action that has forgotten to answer its check, at its first validated save of an Active Record.
  class FirstSave
    # Hands a call to the method of this name, while an action is being watched.
    def self.watching(handler, *names)
      Wrapper.new(*names) { |call| (watch = Current.check.first_save) ? watch.send(handler, call) : call.original }
    end

    SAVE = watching(:on_save, :save, :save!)
    VALIDATION = watching(:on_validation, :run_validations!)
    ATTACH = watching(:on_attach, :attach)
    ASSIGNMENT = watching(:on_assignment, :_assign_attributes, :replace)

    def initialize
      @validated = {}.compare_by_identity
    end

    def watch(&action)
      install if defined?(ActiveRecord::Base)
      Current.with(:first_save, self, &action)
    end

    private

    def install
      [SAVE, VALIDATION, ASSIGNMENT].each { |wrapper| wrapper.install(ActiveRecord::Base) }
      %i[CollectionAssociation HasOneAssociation HasOneThroughAssociation].each do |name|
        ASSIGNMENT.install(ActiveRecord::Associations.const_get(name))
      end
      return unless defined?(ActiveStorage::Attached)

      [ActiveStorage::Attached::One, ActiveStorage::Attached::Many].each { |each| ATTACH.install(each) }
    end

    def unwatched(&block) = Current.with(:first_save, nil, &block)

    def on_save(call)
      return true if @attaching

      is_validated = call.options[:validate] != false || @validated.key?(call.receiver)
      is_validated ? Stop.now : call.original
    end

    # The action may validate a record itself, and then save it with `validate: false`.
    def on_validation(call)
      @validated[call.receiver] = true
      unwatched { call.original }
    end

    # `attach` saves its record, before the action has assigned the form's other values.
    def on_attach(call)
      @attaching = true
      call.original
    ensure
      @attaching = false
    end

    # Assigning `tag_ids` saves rows at once. That is not yet the save that an action must answer before.
    def on_assignment(call) = unwatched { call.original }
  end
end
