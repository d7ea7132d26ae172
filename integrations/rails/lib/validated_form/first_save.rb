# frozen_string_literal: true

module ValidatedForm
  # Stops an action at the first validated save of a model.
  module FirstSave
    Watch = Struct.new(:model, :judge)

    # Gives what `judge` makes of the record and the save's validation context, or nil if the block saves none.
    def self.catch_in(model, judge, &action)
      catch(:validated_form_save) do
        Sandbox.with(:validated_form_watch, Watch.new(model, judge), &action)
        nil
      end
    end

    # The record is judged here, while the locale and whatever else the action has set are still in force.
    def self.reach(record, context = nil)
      watch = Thread.current[:validated_form_watch]
      return unless watch && record.is_a?(watch.model)

      throw :validated_form_save, Sandbox.with(:validated_form_watch, nil) { watch.judge.call(record, context) }
    end

    # For Active Record, and for any other model that is named in `check_form`.
    module Stop
      %i[save save!].each do |name|
        define_method(name) do |*args, **options, &block|
          FirstSave.reach(self, options[:context]) unless options[:validate] == false
          super(*args, **options, &block)
        end
      end
    end
  end
end
